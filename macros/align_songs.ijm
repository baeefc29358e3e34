// Alignment: finds how much of a tutor's song is in a pupil's. The folder holds tutor.wav and pupil.wav.
// The results go to "results", in that folder.
// Run it with Plugins > Macros > Run, or from the shell:
//     ./markovj gui -batch macros/align_songs.ijm test-data/simulated-songs

folder = getArgument();
if (folder == "")
    folder = getDirectory("Choose the folder of the two songs");
out = folder + "/results/align_songs";

// Either song may be a folder of songs instead. "mode=local" follows syllables that are swapped or repeated.
run("Align Songs...", "first=[" + folder + "/tutor.wav] second=[" + folder + "/pupil.wav] out=[" + out + "]");

// stretches.csv says what was matched, dropped and inserted.
Table.open(out + "/similarity.csv");
print("Similarity of the songs: " + d2s(Table.get("similarity", 0), 2));

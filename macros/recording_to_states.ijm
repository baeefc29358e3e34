// A chain: sorts the spikes of a recording, then finds the states of the units' firing.
// The results go to "results", beside the recording.
// Run it with Plugins > Macros > Run, or from the shell:
//     ./markovj gui -batch macros/recording_to_states.ijm test-data/simulated-recording.wav

path = getArgument();
if (path == "")
    path = File.openDialog("Choose a recording");
out = File.getDirectory(path) + "results/recording_to_states/" + File.getNameWithoutExtension(path);

run("Sort Spikes...", "recording=[" + path + "] out=[" + out + "/sorting]");

// One command's file is the next one's input. After curation in Phy, give the folder sorting/phy instead.
// Two states, for little and much firing; leave "states" out to have their number chosen.
run("Find States...", "spikes=[" + out + "/sorting/spikes.csv] states=2 out=[" + out + "/states]");

Table.open(out + "/states/dwells.csv");
print("Stays in a state: " + Table.size);

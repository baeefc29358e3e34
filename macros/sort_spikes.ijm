// Spike sorting: finds the neurons on an electrode or a tetrode, and lists them.
// The results go to "results", beside the recording.
// Run it with Plugins > Macros > Run, or from the shell:
//     ./markovj gui -batch macros/sort_spikes.ijm test-data/simulated-recording.wav

path = getArgument();
if (path == "")
    path = File.openDialog("Choose a recording");
out = File.getDirectory(path) + "results/sort_spikes/" + File.getNameWithoutExtension(path);

// The number of units is chosen. A raw file needs its layout too, such as "rate=30000 channels=4 sample_type=int16".
run("Sort Spikes...", "recording=[" + path + "] out=[" + out + "]");

// Beside this table are spikes.csv, a folder for Phy, and a model.json that finds the same units in another recording.
Table.open(out + "/units.csv");
print("Units found: " + Table.size);
for (row = 0; row < Table.size; row++)
    print("Unit " + Table.getString("unit", row) + " fires at " + d2s(Table.get("rate_hz", row), 1) + " Hz");

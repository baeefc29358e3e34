// Ion channels: idealises a record of one channel, then fits a mechanism's rates to its dwells.
// The results go to "results", beside the record.
// Run it with Plugins > Macros > Run, or from the shell:
//     ./markovj gui -batch macros/ion_channels.ijm test-data/simulated-patch.csv

path = getArgument();
if (path == "")
    path = File.openDialog("Choose a patch-clamp record");
out = File.getDirectory(path) + "results/ion_channels/" + File.getNameWithoutExtension(path);

// Drift and hum are removed by default.
run("Idealize Channels...", "signal=[" + path + "] ion_channels=1 out=[" + out + "]");

// One shut state and one open. For a mechanism of your own, give "mechanism=" a table of rates in place of the scheme.
run("Fit Kinetics...", "dwells=[" + out + "/dwells.csv] scheme=c-o out=[" + out + "/kinetics]");

Table.open(out + "/kinetics/rates.csv");
for (row = 0; row < Table.size; row++) {
    step = Table.getString("from", row) + " to " + Table.getString("to", row);
    print(step + ": " + round(Table.get("rate", row)) + " a second");
}

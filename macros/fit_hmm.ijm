// Traces: finds the levels that a trace switches between, and applies the saved model.
// The results go to "results", beside the trace.
// Run it with Plugins > Macros > Run, or from the shell:
//     ./markovj gui -batch macros/fit_hmm.ijm test-data/simulated-patch.csv

path = getArgument();
if (path == "")
    path = File.openDialog("Choose a trace");
out = File.getDirectory(path) + "results/fit_hmm/" + File.getNameWithoutExtension(path);

// Leave "states" out to have their number chosen. A file without a time column needs "rate=", in hertz.
run("Fit HMM...", "signal=[" + path + "] states=2 out=[" + out + "]");

// Every table is saved as a CSV file, which the Table functions read.
Table.open(out + "/parameters.csv");
for (row = 0; row < Table.size; row++)
    print("State " + Table.getString("state", row) + " has an occupancy of " + d2s(Table.get("occupancy", row), 2));

// A saved model gives another recording the same states. Causal decoding uses only the past, as a live experiment must.
run("Fit HMM...", "signal=[" + path + "] model=[" + out + "/model.json] decoding=causal out=[" + out + "/causal]");

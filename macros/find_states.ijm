// Neural states: divides a population's spiking into states. The table has the columns time_s and unit.
// The results go to "results", beside the table.
// Run it with Plugins > Macros > Run, or from the shell:
//     ./markovj gui -batch macros/find_states.ijm test-data/simulated-spikes.csv

path = getArgument();
if (path == "")
    path = File.openDialog("Choose a table of spikes");
out = File.getDirectory(path) + "results/find_states/" + File.getNameWithoutExtension(path);

// BIC chooses the number of states, up to the limit. Try "kind=up-down" for sleep or anaesthesia.
run("Find States...", "spikes=[" + path + "] max_states=5 out=[" + out + "]");

// states.csv has the state in each bin, and rates.csv each unit's rate in each state.
Table.open(out + "/occupancy.csv");
print("States found: " + Table.size);
for (row = 0; row < Table.size; row++)
    print("State " + Table.getString("state", row) + " lasts " + d2s(Table.get("mean_dwell_s", row), 2) + " s");

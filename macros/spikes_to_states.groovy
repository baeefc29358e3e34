// Sorts the spikes of a recording and finds the states of their firing, through SciJava's CommandService. The results
// pass from one command to the next as objects, and no file is written. Run it from Fiji's Script Editor.

#@ CommandService commands
#@ ConvertService converter
#@ File (label = "Recording") recording
#@ Integer (label = "States", value = 2, min = 1) states
#@output occupancy
#@output report

import ij.ImagePlus
import ij.measure.ResultsTable
import markovj.commands.FindStates
import markovj.commands.SortSpikes

// A name is that of the command's field: the macro's key in camel case. With "false", no dialog and no window opens.
sorted = commands.run(SortSpikes, false, "recording", recording, "followDrift", false).get()

// The table of spikes is converted to the spike trains that Find States takes.
found = commands.run(FindStates, false, "spikes", sorted.getOutput("spikes"), "states", states).get()

// A table gives its columns as arrays.
times = sorted.getOutput("spikes").numbers("time_s")
println "Spikes sorted: ${times.length}"

// Fiji shows a script's outputs.
occupancy = converter.convert(found.getOutput("occupancy"), ResultsTable)
report = converter.convert(found.getOutput("report"), ImagePlus)

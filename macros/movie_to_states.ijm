// A chain: corrects a movie, takes each cell's trace, and finds the states of each.
// The cells are those in the ROI Manager or, if it is empty, the brightest spots.
// The results go to "results", beside the movie.
// Run it with Plugins > Macros > Run, or from the shell:
//     ./markovj gui -batch macros/movie_to_states.ijm test-data/simulated-movie.tif

path = getArgument();
if (path == "")
    path = File.openDialog("Choose a movie");
out = File.getDirectory(path) + "results/movie_to_states/" + File.getNameWithoutExtension(path);
spots = 3;
radius = 4; // In pixels.

run("Correct Motion...", "movie=[" + path + "] out=[" + out + "/motion]");
corrected = getImageID();

if (roiManager("count") == 0)
    outlineBrightestSpots();
roiManager("deselect");
roiManager("save", out + "/RoiSet.zip");

// The mean of each ROI through the active image, with a column for each cell.
selectImage(corrected);
run("Import Signal...", "signal=[ROI Manager] out=[" + out + "/traces]");

// Fit HMM would fit all the columns together, so each cell gets a run of its own.
for (cell = 0; cell < roiManager("count"); cell++) {
    column = cell + 3; // The first two are the sweep and the time.
    run("Fit HMM...", "signal=[" + out + "/traces/signal.csv] columns=" + column + " states=2"
        + " out=[" + out + "/cell " + (cell + 1) + "]");
}
print("Cells fitted: " + roiManager("count"));

function outlineBrightestSpots() {
    run("Z Project...", "projection=[Average Intensity]");
    run("Gaussian Blur...", "sigma=" + radius / 2);
    getStatistics(area, mean, min, max, deviation);
    run("Find Maxima...", "prominence=" + deviation + " exclude output=[Point Selection]");
    getSelectionCoordinates(x, y); // The brightest come first.
    for (i = 0; i < minOf(spots, x.length); i++) {
        makeOval(x[i] - radius, y[i] - radius, 2 * radius, 2 * radius);
        roiManager("add");
    }
    close();
}

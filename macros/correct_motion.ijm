// Imaging: corrects a movie, then applies the same shifts again in another way.
// The results go to "results", beside the movie.
// Run it with Plugins > Macros > Run, or from the shell:
//     ./markovj gui -batch macros/correct_motion.ijm test-data/simulated-movie.tif

path = getArgument();
if (path == "")
    path = File.openDialog("Choose a movie");
out = File.getDirectory(path) + "results/correct_motion/" + File.getNameWithoutExtension(path);

// A command takes the active image. Open Movie gives a virtual stack, so the movie may be larger than memory.
run("Open Movie...", "movie=[" + path + "]");

// Options that are left out take their defaults. Without "out", the results only open as windows.
run("Correct Motion...", "max_shift=12 out=[" + out + "]");

// The corrected movie is now the active image.
run("Z Project...", "projection=[Average Intensity]");
saveAs("Tiff", out + "/average.tif");

// The shifts suit any movie of the same scan, such as another channel. Nearest keeps the photon counts.
run("Apply Shifts...", "movie=[" + path + "] shifts=[" + out + "/shifts.tif] interpolation=nearest crop=true"
    + " out=[" + out + "/counts]");
print("Every frame shows " + getWidth() + " x " + getHeight() + " pixels");

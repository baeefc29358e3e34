// Corrects the motion of every TIFF in a folder. Each movie's results go to a folder of its own, under "corrected".
// A bad file stops a macro; the Batch command carries on past one, and resumes.
// Run it with Plugins > Macros > Run, or from the shell:
//     ./markovj gui -batch macros/correct_folder.ijm test-data

folder = getArgument();
if (folder == "")
    folder = getDirectory("Choose a folder of movies");
folder = folder + File.separator;

setBatchMode(true); // No image windows, which is faster.
names = getFileList(folder);
for (i = 0; i < names.length; i++) {
    if (startsWith(names[i], "shifts"))
        print(names[i] + ": skipped, because its name is that of saved shifts");
    else if (matches(toLowerCase(names[i]), "[^.].*\\.tiff?"))
        correct(names[i]);
}
setBatchMode(false);

function correct(name) {
    out = folder + "corrected" + File.separator + File.getNameWithoutExtension(name);

    // A virtual stack, so the movie may be larger than memory.
    run("Open Movie...", "movie=[" + folder + name + "]");
    input = getImageID();

    // Options that are left out take their defaults. The Help button of the dialog lists them.
    run("Correct Motion...", "out=[" + out + "]");

    // The corrected movie is now the active image: further steps, such as a projection, go here.
    print(name + ": " + nSlices + " pages corrected");

    // All results begin with the same name, and all are saved.
    title = getTitle();
    prefix = substring(title, 0, lastIndexOf(title, "corrected"));
    results = Array.concat(getList("image.titles"), getList("window.titles"));
    for (r = 0; r < results.length; r++) {
        if (startsWith(results[r], prefix))
            close(results[r]);
    }
    selectImage(input);
    close();
}

/**
 * Line-by-line motion correction of raster-scanned movies. {@link markovj.motion.MotionCorrection} finds the {@link
 * markovj.motion.Shifts}, and {@link markovj.motion.Resampling} undoes them. The public types of this package are
 * offered API; those of its sub-packages are not.
 */
package markovj.motion;

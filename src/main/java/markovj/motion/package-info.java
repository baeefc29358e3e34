/**
 * Line-by-line motion correction of raster-scanned movies. {@link markovj.motion.MotionCorrection} finds the {@link
 * markovj.motion.Shifts}, and {@link markovj.motion.Resampling} undoes them. The public types of this package are
 * offered API; those of its sub-packages are not.
 *
 * <p>Start reading at {@code track.PlaneTracking}. A frame passes through {@code scan}, {@code search}, {@code
 * reference} and {@code path}, and {@code warp} then corrects it.
 */
package markovj.motion;

/**
 * The path of the tissue below a pixel. Each line's likelihood is taken as Gaussian in its shift, and a Kalman smoother
 * joins the lines under a model of motion that is learnt from them. Not part of the offered API.
 */
package markovj.motion.path;

/**
 * What the command line and ImageJ share: a command's description ({@link markovj.host.CommandSpec}), the checking of
 * option text ({@link markovj.host.Arguments}), and a run from inputs to saved outputs ({@link markovj.host.Run}).
 * Classes are public only so that the hosts can reach them; this is not part of the offered API.
 */
package markovj.host;

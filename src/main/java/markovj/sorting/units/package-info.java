/**
 * Turns decoded spikes into units in the recording's own terms, with their quality, report and saved model. Start at
 * {@link markovj.sorting.units.Catch}, from which {@link markovj.sorting.units.UnitChoice} takes the units.
 */
package markovj.sorting.units;

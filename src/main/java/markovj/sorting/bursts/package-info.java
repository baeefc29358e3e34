/**
 * The hierarchical model of burst regions: left-to-right change points above the factorial ring model. {@link
 * BurstModel} draws its parameters, and {@link Criteria} compares numbers of regions.
 */
package markovj.sorting.bursts;

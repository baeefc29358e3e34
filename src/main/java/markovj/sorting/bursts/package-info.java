/** The hierarchical model of burst regions: left-to-right change points above the factorial ring model. */
package markovj.sorting.bursts;

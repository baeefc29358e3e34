/** What the ion-channel commands exchange: dwell lists, the conditions of their records, and mechanisms. */
package markovj.data.kinetics;

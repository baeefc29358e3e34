/** Runs a batch on Apache Spark, which is not bundled: only {@link markovj.spark.SparkJars} works without it. */
package markovj.spark;

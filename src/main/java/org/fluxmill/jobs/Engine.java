package org.fluxmill.jobs;

import org.apache.spark.SparkContext;
import org.apache.spark.SparkContext$;
import org.fluxmill.jobs.internal.run.Cluster;
import scala.Option;

/** Spark, started when work first needs it, so that a run with nothing to do never pays for it. */
public final class Engine {

    private final Cluster cluster;

    /** An engine on a Spark master URL, or with null on the one that spark-submit gave, or else on all local cores. */
    public Engine(String master) {
        cluster = new Cluster(master);
    }

    /** Whether spark-submit started this program. */
    public static boolean isSubmitted() {
        return System.getProperty("spark.submit.deployMode") != null;
    }

    /** Stops Spark, if any engine started it. */
    public static void stop() {
        Option<SparkContext> active = SparkContext$.MODULE$.getActive();
        if (active.isDefined()) {
            active.get().stop();
        }
    }

    Cluster cluster() {
        return cluster;
    }
}

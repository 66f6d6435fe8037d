package org.fluxmill.archive.internal.history;

/**
 * One star's magnitude in one group, which is a frame or a night. Groups and stars are numbered from 0.
 *
 * @param noise its variance by the CCD equation, which may be too low by a factor
 * @param doubt the variance of what was subtracted from it
 */
public record Reading(int group, int star, double mag, double noise, double doubt) {

    Reading minus(double magnitudes) {
        return new Reading(group, star, mag - magnitudes, noise, doubt);
    }
}

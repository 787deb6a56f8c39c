package dev.capc.traffic.plan;

/**
 * What a log costs under one spec, in dollars.
 *
 * @param spec as it was typed
 * @param netCost with the calls that it would take to get back what was lost
 */
public record PolicyCost(String spec, double cost, double netCost, long callsThatLost, boolean advised) {}

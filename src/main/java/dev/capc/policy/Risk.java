package dev.capc.policy;

/** What a policy could cost beside money, the least first. */
public enum Risk {
    /** The model reads the same words in the same order. */
    NONE,
    /** Some calls start a little later. */
    DELAY,
    /** The same words in another order. */
    ORDER,
    /** The model is offered, or asked for, something else than before. */
    BEHAVIOUR,
    /** Only what carries no meaning goes. */
    PADDING,
    /** Text goes that some answers may need, so it is advised only on evidence. */
    ANSWERS,
    /** The model must find some tools before it can call them, and whether tasks still succeed has not been measured. */
    TASKS,
    OTHER_MODEL
}

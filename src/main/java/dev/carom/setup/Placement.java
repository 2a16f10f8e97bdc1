package dev.carom.setup;

/** Where each moving particle starts, and which member of the {@link Population} it is. */
interface Placement {
    double position(int id, int axis);

    int member(int id);
}

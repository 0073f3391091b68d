package org.aggsplit.agent;

/** An agent's data is refused, or one of its functions failed. The message names the agent and the cause. */
public final class AgentException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final int agent;

    /** Blames the agent at a position, counted from 0. The cause may be null. */
    public AgentException(int position, Agent agent, String problem, Throwable cause) {
        super(
                "agent " + position
                        + agent.name().map(name -> " (\"" + name + "\")").orElse("") + ": " + problem,
                cause);
        this.agent = position;
    }

    /** The agent's position in the game, from 0. */
    public int agent() {
        return agent;
    }
}

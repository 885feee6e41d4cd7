namespace Sojourn.Engine.Tests;

public class ExampleTests
{
    // Each example checks its estimates against its formula, and fails if they disagree.
    [Theory]
    [InlineData("bank", "Erlang A, whose mean queue is 0.9847")]
    [InlineData("machine-shop", "4.3605 machines run")]
    [InlineData("fuel-depot", "a tanker every 500 minutes")]
    [InlineData("producer-consumer", "blocked 0.0888 of the time")]
    [InlineData("fork-join", "the exact mean, 4.7083")]
    public void An_example_runs_and_agrees_with_its_formula(string name, string conclusion) =>
        Assert.Contains(conclusion, Probe.RunProgram("Sojourn.Examples", name), StringComparison.Ordinal);
}

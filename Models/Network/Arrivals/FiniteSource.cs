namespace Sojourn.Models;

/// <summary>
/// A finite population: each source thinks, sends a job, and thinks again once that job has left or is lost.
/// </summary>
internal sealed class FiniteSource(Inlet inlet, Distribution thinking)
{
    private readonly RandomStream _random = inlet.OpenStream();
    private readonly Stack<Thinker> _spare = [];

    public void StartThinking() =>
        (_spare.TryPop(out var spare) ? spare : new Thinker(inlet, _spare)).SetAfter(thinking.Draw(_random));

    private sealed class Thinker(Inlet inlet, Stack<Thinker> spare) : Alarm(inlet.Simulation)
    {
        public override void Ring()
        {
            spare.Push(this);
            inlet.Arrive();
        }

        public override string ToString() => inlet.ToString();
    }
}

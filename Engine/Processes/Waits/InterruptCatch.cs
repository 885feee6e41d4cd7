namespace Sojourn.Engine;

/// <summary>Waits for its process's next interrupt, which then is a value and not an exception.</summary>
internal sealed class InterruptCatch : Request<Interrupt>
{
    private Interrupt _caught;

    public override bool CatchesInterrupts => true;

    public override bool Blocks => false;

    public static Wait<Interrupt> For(Simulation simulation) => new(simulation.Rent<InterruptCatch>());

    public void Catch()
    {
        Process.Catcher = null;
        _caught = Process.TakeInterrupt();
        Complete();
    }

    public override Interrupt Take()
    {
        Recycle();
        return _caught;
    }

    public override string ToString() => "an interrupt";

    protected override void Ask()
    {
        if (Process.HasInterrupts)
            Catch();
        else
            Process.Catcher = this;
    }

    protected override void Leave()
    {
        if (Process.Catcher == this)
            Process.Catcher = null;
    }
}

namespace Sojourn.Models;

/// <summary>A retrial queue: a job that finds no room goes into orbit, and tries again until there is some.</summary>
internal sealed class RetrialOrbit : Admission
{
    private readonly Distribution _retry;
    private readonly RandomStream _random;
    private readonly JobAlarms _orbit;

    public RetrialOrbit(Centre centre, Distribution retry)
        : base(centre)
    {
        (_retry, _random) = (retry, centre.Context.Stream("retry"));
        _orbit = new JobAlarms(centre.Context, Step.Retry, "the orbit of", TryAgain);
    }

    public override int Outside => _orbit.Count;

    public override bool TryWithdraw(int job) => _orbit.Cancel(job);

    protected override void FindFull(int job)
    {
        _orbit.Set(job, _retry.Draw(_random));
        Centre.KeepOutside(job);
    }

    private void TryAgain(int job)
    {
        // The job is out of the orbit now, so it is among those counted as having a place.
        if (Centre.Meter.Present - Outside > Capacity)
            _orbit.Set(job, _retry.Draw(_random));
        else
            Centre.LetIn(job);
    }
}

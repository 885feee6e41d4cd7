using System.Runtime.CompilerServices;

namespace Sojourn.Models;

/// <summary>Brings the jobs of one open class into the network.</summary>
internal sealed class ArrivalPoint(Boundary boundary, int index, JobClass jobClass, Receiver entry, Instant? instant = null)
{
    private readonly RandomStream? _batchSizes =
        jobClass.Batch.IsSingle ? null : boundary.Simulation.Stream($"batch\0{jobClass.Name}");

    public Simulation Simulation => boundary.Simulation;

    public Instant? Instant => instant;

    public int Class => index;

    public RandomStream OpenStream() => Simulation.Stream($"arrivals\0{jobClass.Name}");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Arrive()
    {
        if (_batchSizes is null)
            ArriveAlone();
        else
            ArriveTogether(jobClass.Batch.Sample(_batchSizes));
    }

    public void ArriveWith(double work)
    {
        boundary.CountArrival();
        var job = boundary.Enter(index);
        (boundary.Jobs[job].Work, boundary.Jobs[job].BringsWork) = (work, true);
        entry.Receive(job);
    }

    public override string ToString() => $"the arrivals of class \"{jobClass.Name}\"";

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ArriveAlone()
    {
        boundary.CountArrival();
        entry.Receive(boundary.Enter(index));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void ArriveTogether(int count)
    {
        for (; count > 0; count--)
        {
            ArriveAlone();
            instant?.FinishServices();
        }
    }
}

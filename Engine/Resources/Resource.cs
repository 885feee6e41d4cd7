using System.Runtime.CompilerServices;

namespace Sojourn.Engine;

/// <summary>
/// Identical units, such as tellers, that processes hold for a while. Requests are served by priority and then in
/// order of arrival, and none overtakes another: a large request holds up the smaller ones behind it.
/// </summary>
public sealed class Resource
{
    private readonly Simulation _simulation;
    private readonly ObjectPool _requests;
    private readonly Holders? _holders;

    // The capacity, or the units in use while a cut in capacity has left more than that.
    private readonly Gauge _onDuty;
    private int _capacity;

    /// <summary>Makes a resource with all its units free.</summary>
    /// <param name="simulation">The simulation that it belongs to.</param>
    /// <param name="capacity">The number of units, 0 or more.</param>
    /// <param name="preemptive">Whether a request may take units from holders of a worse priority.</param>
    /// <param name="name">For traces and errors.</param>
    public Resource(Simulation simulation, int capacity = 1, bool preemptive = false, string name = "resource")
    {
        (_simulation, _capacity, Name) = (simulation, Require.AtLeast(capacity, 0), name);
        _requests = new ObjectPool(simulation, this);
        _holders = preemptive ? new Holders() : null;
        (_onDuty, Busy) = (new Gauge(simulation, capacity), new Gauge(simulation));
        Queue = new WaitingLine(simulation);
    }

    /// <summary>Its name in traces and errors.</summary>
    public string Name { get; }

    /// <summary>The number of units. When it is cut, holders keep theirs until they release them.</summary>
    public int Capacity
    {
        get => _capacity;
        set
        {
            _simulation.RequireAccess();
            _capacity = Require.AtLeast(value, 0, nameof(Capacity));
            _onDuty.SetCount(Math.Max(value, InUse));
            Serve();
        }
    }

    /// <summary>How many units are held now.</summary>
    public int InUse { get; private set; }

    /// <summary>How many units were held, over time.</summary>
    public Gauge Busy { get; }

    /// <summary>The requests that wait, with their queue length and waiting times.</summary>
    public WaitingLine Queue { get; }

    /// <summary>The time that units were held, as a share of the time that they were there.</summary>
    public double Utilization => Busy.Mean / _onDuty.Mean;

    private bool MayServe => InUse < _capacity || _holders is not null;

    /// <summary>Waits for units, which are held until the lease is disposed.</summary>
    /// <param name="units">How many, all at once.</param>
    /// <param name="priority">A lower number is served first.</param>
    /// <param name="preempt">
    /// On a preemptive resource: whether to take units from holders with a higher priority number, who are then
    /// interrupted with a <see cref="Preemption"/>.
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Wait<Lease> Acquire(int units = 1, double priority = 0, bool preempt = true)
    {
        if (units < 1 || double.IsNaN(priority))
            Refuse(units, priority);
        _simulation.RequireAccess();
        var request = _requests.Rent<ResourceRequest>();
        (request.Units, request.Priority, request.Preempts) = (units, priority, preempt);
        return new Wait<Lease>(request);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Admit(ResourceRequest request)
    {
        if (Queue.Count == 0 && Fits(request))
        {
            Queue.PassThrough();
            Grant(request);
            Busy.SetCount(InUse);
            request.Complete();
            return;
        }

        request.Joined = Queue.Join(request, request.Priority);
        if (MayServe)
            Serve();
    }

    internal void Release(ResourceRequest request)
    {
        TakeBack(request);
        Serve();
    }

    /// <summary>Frees a claim's units. <see cref="Serve"/> must follow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void TakeBack(ResourceRequest request)
    {
        if (InUse > _capacity)
            _onDuty.SetCount(Math.Max(_capacity, InUse - request.Units));
        InUse -= request.Units;
        request.IsHeld = false;
        _holders?.Remove(request);
    }

    internal void Serve()
    {
        while (MayServe && Unsafe.As<ResourceRequest?>(Queue.Requests.First) is { } request)
        {
            if (Fits(request))
            {
                Queue.ServeFirst(request.Joined);
                Grant(request);
                request.Complete();
            }
            else if (_holders is null || !_holders.TryPreempt(request, shortfall: request.Units - (long)_capacity + InUse))
            {
                break;
            }
        }

        Busy.KeepCount(InUse);
    }

    private static void Refuse(int units, double priority)
    {
        Require.AtLeast(units, 1);
        Require.Finite(priority);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Fits(ResourceRequest request) => request.Units <= _capacity - InUse;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Grant(ResourceRequest request)
    {
        InUse += request.Units;
        request.IsHeld = true;
        _holders?.Add(request);
    }
}

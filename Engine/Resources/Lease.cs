using System.Runtime.CompilerServices;

namespace Sojourn.Engine;

/// <summary>Units held of a <see cref="Resource"/>. Dispose it, once, to give them back.</summary>
public readonly struct Lease : IDisposable
{
    private readonly ResourceRequest? _request;
    private readonly int _version;

    internal Lease(ResourceRequest request) => (_request, _version) = (request, request.Version);

    /// <summary>False once the units have been released, or taken away by preemption.</summary>
    public bool IsHeld => _request?.Version == _version && _request.IsHeld;

    /// <summary>Gives the units back. After a preemption there are none, and this only closes the lease.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Dispose()
    {
        if (_request is null)
            return;
        if (_request.Version != _version)
            throw Misuse.DoubleRelease();
        _request.Simulation.RequireAccess();
        _request.Drop();
    }

    /// <summary>For generic code, where a test for <see cref="IDisposable"/> would box.</summary>
    internal static void ReleaseIfLease<T>(T value)
    {
        if (typeof(T) == typeof(Lease))
            Unsafe.As<T, Lease>(ref value).Dispose();
    }
}

/// <summary>The cause of the interrupt that a process gets when its units are taken away.</summary>
public sealed record Preemption
{
    internal Preemption(Resource resource, ProcessHandle by, double heldSince) =>
        (Resource, By, HeldSince) = (resource, by, heldSince);

    /// <summary>The resource whose units it lost.</summary>
    public Resource Resource { get; }

    /// <summary>The process that took them.</summary>
    public ProcessHandle By { get; }

    /// <summary>The time at which it had got them.</summary>
    public double HeldSince { get; }

    /// <inheritdoc/>
    public override string ToString() => Invariant($"{By} took \"{Resource.Name}\"");
}

using System.Runtime.CompilerServices;

namespace Sojourn.Engine;

/// <summary>A request for units of a resource. Once granted, it lives on behind the <see cref="Lease"/>.</summary>
internal sealed class ResourceRequest : Request<Lease>
{
    public Resource Resource => Unsafe.As<Resource>(Pool!.Owner!);

    public int Units { get; set; }

    public double Priority { get; set; }

    public bool Preempts { get; set; }

    public bool IsHeld { get; set; }

    public double Joined { get; set; }

    public override Lease Take() => new(this);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public override void Drop()
    {
        if (IsHeld)
            Resource.Release(this);
        Recycle();
    }

    public override void Settle() => Resource.Serve();

    public override string ToString() =>
        (Units == 1 ? "" : Invariant($"{Units} units of "))
        + Invariant($"\"{Resource.Name}\" ({Resource.InUse} of {Resource.Capacity} in use)");

    protected override void Ask() => Resource.Admit(this);

    protected override void Leave() => Resource.Queue.Remove(Joined, isServed: false);

    protected override void Undo()
    {
        if (IsHeld)
            Resource.TakeBack(this);
    }
}

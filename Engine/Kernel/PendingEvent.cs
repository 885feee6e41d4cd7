namespace Sojourn.Engine;

/// <summary>
/// An entry of the event set. It holds an index, not a reference, so moving it needs no write barrier.
/// It is live while <see cref="Stamp"/> equals its alarm's stamp.
/// </summary>
internal readonly record struct PendingEvent(double Time, int Alarm, int Stamp);

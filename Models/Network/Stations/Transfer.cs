namespace Sojourn.Models;

/// <summary>A finished job's way to its next stop. At one instant, the lowest ticket arrives first.</summary>
internal readonly record struct Transfer(ClockedCentre From, int Job, Receiver To, long Ticket = 0);

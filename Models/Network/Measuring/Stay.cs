namespace Sojourn.Models;

/// <summary>A finished stay at a station or in the network. It was delayed if service did not begin on arrival.</summary>
internal readonly record struct Stay(double Arrived, double Sojourn, double Wait, bool Delayed, Outcome Outcome);

namespace Sojourn.Models.Tests;

/// <summary>A visit, with its times in whole units. One that never started has a start of −1.</summary>
internal readonly record struct Trip(long Job, string Station, Outcome Outcome, double Arrived, double Started, double Left)
{
    public static Trip Of(Visit visit, double unit) =>
        new(visit.Job, visit.Station, visit.Outcome, visit.Arrived / unit, visit.Started / unit ?? -1, visit.Left / unit);

    public bool IsLike(Trip other) =>
        (Job, Station, Outcome, Started == Arrived)
            == (other.Job, other.Station, other.Outcome, other.Started == other.Arrived)
        && Math.Abs(Arrived - other.Arrived) + Math.Abs(Started - other.Started) + Math.Abs(Left - other.Left) < 1e-8;
}

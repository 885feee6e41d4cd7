using static Sojourn.Models.Tests.SamplePath;

namespace Sojourn.Models.Tests;

/// <summary>Each discipline against a naive version that looks at every job at every event.</summary>
public class DisciplinePathTests
{
    private static readonly double[] Speeds = [1, 1.25, 0.9, 1.5];

    public static TheoryData<string, int, bool> Cases()
    {
        var cases = new TheoryData<string, int, bool>();
        foreach (var name in (string[])["fcfs", "lifo", "lifo-pr", "ps", "sjf", "srpt", "priority", "priority-pr"])
        {
            cases.Add(name, 1, false);
            cases.Add(name, 3, false);
            cases.Add(name, 2, true);
        }

        return cases;
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void Departures_match_the_naive_version(string name, int servers, bool varyingSpeed)
    {
        var jobs = RandomJobs(seed: 3, count: 2000, load: 0.9 * servers);
        double[] speeds = varyingSpeed ? Speeds : [1];
        var discipline = Discipline.BuiltIn.Single(each => each.Name == name);
        var station = new Station("queue") { Servers = servers, Speed = speeds, Discipline = discipline };
        var classes = Enumerable.Range(0, 3).Select(rank =>
            Jobs($"class {rank}", [.. jobs.Where((_, i) => i % 3 == rank)]) with
            {
                Priority = name.StartsWith('p') && name != "ps" ? rank : 0,
            });

        AssertClose(Naive(name, servers, speeds, jobs), new Model([station], classes).Departures(), tolerance: 1e-8);
    }

    private static double[] Naive(string name, int servers, double[] speeds, (double Time, double Work)[] jobs)
    {
        var (left, departures) = (jobs.Select(job => job.Work).ToArray(), new double[jobs.Length]);
        var (present, serving, now, next) = (new List<int>(), new List<int>(), 0.0, 0);
        var preempts = name is "lifo-pr" or "srpt" or "priority-pr";
        while (next < jobs.Length || present.Count > 0)
        {
            serving = name == "ps"
                ? [.. present]
                : [.. present.OrderBy(job => preempts || !serving.Contains(job)).ThenBy(Rank).Take(servers)];
            var rate = speeds[Math.Clamp(present.Count, 1, speeds.Length) - 1]
                * Math.Min(1, (double)servers / serving.Count);
            var first = serving.Count > 0 ? serving.MinBy(job => left[job]) : -1;
            var toEnd = first < 0 ? double.MaxValue : left[first] / rate;
            var toArrival = next < jobs.Length ? jobs[next].Time - now : double.MaxValue;
            foreach (var job in serving)
                left[job] -= rate * Math.Min(toEnd, toArrival);
            if (toArrival < toEnd)
            {
                now = jobs[next].Time;
                present.Add(next++);
            }
            else
            {
                departures[first] = now += toEnd;
                present.Remove(first);
            }
        }

        return departures;

        double Rank(int job) => name switch
        {
            "fcfs" => job,
            "lifo" or "lifo-pr" => -job,
            "sjf" or "srpt" => left[job],
            _ => job % 3,
        };
    }
}

namespace Sojourn.Cli.Tests;

/// <summary>A heap limit holds for a whole process, so each case starts one.</summary>
public sealed class MemoryTests : IDisposable
{
    private const string Overloaded = "M/M/1 --arrival-rate 2 --service-rate 1";
    private const string Limit = "the limit with 0.25 GB of memory";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("--until 1e7", "lower --until")]
    [InlineData("--at-time 1e7", "lower --at-time")]
    [InlineData("--until 1e7 --replications 8 --threads 8", "lower --until")]
    [InlineData("--until 1e7 --set capacity=1 --set retry=exp(mean=1e7)", "lower --until")]
    public void An_overloaded_run_is_refused(string options, string remedy) =>
        Run($"run {Overloaded} {options}").Refused("\"queue\"", "may keep 419,43", Limit, remedy);

    [Fact]
    public void Replications_that_do_not_fit_side_by_side_take_turns()
    {
        const string Line = $"run {Overloaded} --until 4e5 --replications 8 --threads 8 --format csv";
        Assert.Equal(Shell.Run(Line).Out, Run(Line).Succeeded().Out);
    }

    [Fact]
    public void A_point_that_lacked_memory_is_run_again()
    {
        const string Line = "sweep M/M/1 --service-rate 1 --vary arrival_rate=0.5,2 --until 5e5 --replications 2 --out out";
        var first = Run(Line);
        Assert.Equal(2, first.Status);
        Assert.Contains(Limit, first.Error);
        Assert.Contains("Points: 1 done, 1 failed.", first.Out);
        Assert.Contains("Points: 2 done.", Run(Line, megabytes: 1024).Succeeded().Out);
    }

    [Theory]
    [InlineData("fit", "", "x", 3_000_000, "line 1: The line is over 2 MB long")]
    [InlineData("fit", "time\n1\n", "1,", 2_000_000, "line 3: The line is over 2 MB long")]
    [InlineData("fit", "time\n", "1\n", 4_000_000, "over 3,355,443 lines")]
    [InlineData("run", "name: ", "x", 5_000_000, "over 4 MB")]
    [InlineData("run", "name: [", "x,", 300_000, "over 262144 values")]
    public void A_file_too_large_for_the_memory_is_refused(string command, string head, string part, int times, string fault)
    {
        _scratch.Write("large.txt", head + string.Concat(Enumerable.Repeat(part, times)));
        Run($"{command} large.txt").Refused(fault, Limit);
    }

    [Fact]
    public void What_no_limit_foresees_ends_with_a_remedy()
    {
        var names = Enumerable.Range(0, 500).ToList();
        var stations = string.Join(", ", names.Select(name => $"s{name}: {{service_rate: 200}}"));
        var routes = string.Join(", ", names.Skip(1).Select(name => $"s{name - 1}: s{name}"));
        _scratch.Write(
            "line.yaml", $"stations: {{{stations}}}\nclasses: {{jobs: {{arrival_rate: 1, routes: {{{routes}}}}}}}");
        Run("run line.yaml --replications 10000").Refused("more than the 0.25 GB", "fewer --replications");
    }

    private Printed Run(string line, long megabytes = 256)
    {
        using var child = new Child(Shell.Split(line), _scratch.Folder, ("DOTNET_GCHeapHardLimit", $"{megabytes << 20:X}"));
        return child.Finish();
    }
}

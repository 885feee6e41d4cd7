namespace Sojourn.Cli.Tests;

public sealed class CrashTests : IDisposable
{
    private const string Sweep = "sweep M/M/c/20 --service-rate 1 --vary servers=1,2 --vary arrival_rate=0.2:1.8:0.2 "
        + "--vary seed=1:3 --jobs 20000 --format csv";

    private readonly Scratch _scratch = new();

    private string Folder => _scratch.PathOf("out");

    private int Saved =>
        Directory.Exists(Path.Join(Folder, "points")) ? Directory.GetFiles(Path.Join(Folder, "points"), "*.json").Length : 0;

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void The_csv_is_the_same_whole_in_three_shards_or_killed_and_resumed()
    {
        var whole = Shell.Run(Sweep).Succeeded().Out;

        var shards = _scratch.PathOf("shards");
        foreach (var shard in new[] { 2, 0, 1 })
            Shell.Run($"{Sweep} --shard {shard}/3", "--out", shards).Succeeded();
        Assert.Equal(whole, Shell.Run("sweep --format csv", shards).Succeeded().Out);

        // The first kill comes as the folder is made, and each of the others soon after a few more points are saved.
        var (random, left) = (new Random(1), new List<int>());
        for (var kill = 0; kill < 5; kill++)
        {
            var goal = kill == 0 ? 0 : Saved + random.Next(1, 6);
            using var child = new Child([.. Shell.Split(Sweep), "--out", Folder], _scratch.Folder);
            child.Await(() => Directory.Exists(Folder) && Saved >= goal);
            Thread.SpinWait(random.Next(100_000));
            child.Kill();
            Assert.DoesNotContain("damaged", child.Finish().Error);
            left.Add(54 - Saved);
        }

        Assert.Contains(left, count => count is > 0 and < 54);
        var resumed = Shell.Run(Sweep, "--out", Folder).Succeeded();
        Assert.Equal(whole, resumed.Out);
        Assert.DoesNotContain("damaged", resumed.Error);
    }

    [UnixFact]
    public void Ctrl_C_keeps_and_prints_the_finished_point()
    {
        // The second point would run for hours.
        var line = "sweep M/M/1 --service-rate 1 --vary arrival_rate=0.1,0.99999 --max-jobs 1e12 --format csv --out out";
        using var child = new Child(Shell.Split(line), _scratch.Folder);
        child.Await(() => Saved == 1);
        child.PressCtrlC();
        var printed = child.Finish();

        Assert.Equal((130, 1), (printed.Status, Saved));
        Assert.EndsWith(",done", printed.Lines[1]);
        Assert.Matches(",(interrupted|pending)$", printed.Lines[^1]);
    }
}

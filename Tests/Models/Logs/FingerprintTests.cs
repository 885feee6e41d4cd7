namespace Sojourn.Models.Tests;

public class FingerprintTests
{
    [Theory]
    [InlineData("desk.service", "empirical (file=d.csv, column=talk)")]
    [InlineData("desk.service", "EMPIRICAL( FILE = 'd.csv' , Column=talk)")]
    [InlineData("desk.service", "{replay: 'empirical(file=d.csv, column=talk)'}")]
    [InlineData("desk.patience", "' empirical(file=d.csv, column=talk)'")]
    [InlineData("classes.replay.interarrival", "Empirical (file=d.csv, column=talk)")]
    [InlineData("classes.replay.Replay", "{FILE: d.csv, arrival_column: at}")]
    public void It_changes_with_a_log_however_that_is_named(string key, string value)
    {
        using var scratch = new Scratch();
        var path = scratch.Save("model.yaml", "stations: {desk: {service: const(1)}}\nclasses: {replay: {arrival_rate: 1}}");

        Assert.Equal(FingerprintWith("1,2\n2,3\n"), FingerprintWith("1,2\n2,3\n"));
        Assert.NotEqual(FingerprintWith("1,2\n2,3\n"), FingerprintWith("1,2\n2,4\n"));

        string FingerprintWith(string rows)
        {
            scratch.Save("d.csv", "at,talk\n" + rows);
            var source = ModelSource.Load(path).Set(key, value);
            source.Build();
            return source.Fingerprint;
        }
    }
}

namespace Sojourn.Cli.Tests;

public class FrameTests
{
    private const string Queue = "M/M/1 --arrival-rate 0.5 --service-rate 1";

    public static TheoryData<string> Commands => [.. App.Commands.Keys];

    [Theory]
    [MemberData(nameof(Commands))]
    public void Every_help_has_an_example_that_parses(string name)
    {
        var help = Shell.Run($"{name} --help").Succeeded();
        Assert.Contains($"Examples:\n  sojourn {name}", help.Out);
        Assert.All(help.Lines.TakeWhile(line => line != "Examples:"), line => Assert.InRange(line.TrimEnd().Length, 0, 80));
        Assert.Equal(help, Shell.Run($"help {name}"));
        var called = App.Commands[name]();
        Assert.All(called.Examples, example => ParseErrors.Check(called.Command.Parse(Shell.Split(example)[2..]), called));
    }

    [Fact]
    public void With_no_arguments_it_lists_the_commands()
    {
        var help = Shell.Run("").Succeeded().Out;
        Assert.All(App.Commands.Keys, name => Assert.Contains($"\n  sojourn {name}", help));
        Assert.Matches(@"^\d+\.\d+\.\d+\n$", Shell.Run("--version").Succeeded().Out);
    }

    [Fact]
    public void Single_quotes_that_the_shell_left_are_explained() =>
        Shell.Run("solve M/M/1 --service", "'gamma(mean=1,", "cv=2)'").Refused("Use double quotes");

    [Theory]
    [InlineData("rnu M/M/1", "Did you mean \"run\"?")]
    [InlineData("--verison", "Did you mean \"--version\"?")]
    [InlineData("run", "MODEL is missing")]
    [InlineData("run --arival-rate 1 M/M/1", "Did you mean \"--arrival-rate\"?")]
    [InlineData("run M/M/1 --arrival-rate --service-rate 1", "--arrival-rate needs a value")]
    [InlineData("run M/M/1 --arrival-rate -1 --service-rate 1", "--arrival-rate: \"-1\" is negative")]
    [InlineData("run M/M/1 --arrival-rate NaN --service-rate 1", "\"NaN\" is not a number")]
    [InlineData("run M/M/1 --arrival-rate 0,9 --service-rate 1", "Use a point")]
    [InlineData("run M/M/1 --arrival-rate 1 --service-rate 1", "load 1")]
    [InlineData("run M/M/1 --service-rate 1", "arrival rate is missing")]
    [InlineData("run M/M/4/2 --arrival-rate 1 --service-rate 1", "capacity 2")]
    [InlineData("run M/Q/1", "Q")]
    [InlineData("run missing.yaml", "missing.yaml")]
    [InlineData("run @model.yaml", "@model.yaml")]
    [InlineData($"run {Queue} extra", "\"extra\"")]
    [InlineData($"run {Queue} --seed", "--seed needs a value")]
    [InlineData($"run {Queue} --seed 1 --seed 2", "given 2 times")]
    [InlineData($"run {Queue} --format jsno", "Did you mean \"json\"?")]
    [InlineData($"run {Queue} --metric wiat", "Did you mean \"wait\"?")]
    [InlineData($"run {Queue} --jobs 1.5", "--jobs: \"1.5\" is not a count")]
    [InlineData($"run {Queue} --threads 0", "--threads is 0")]
    [InlineData($"run {Queue} --precision 0", "--precision is 0")]
    [InlineData($"run {Queue} --confidence 95", "0% to 100%")]
    [InlineData($"run {Queue} --until 5s", "--until: \"5s\" has a unit")]
    [InlineData($"run {Queue} --set servers", "KEY=VALUE")]
    [InlineData($"solve {Queue} --until 1 --at-time 1", "Pass just one")]
    [InlineData($"solve {Queue} --jobs 5", "solve has no option --jobs, which is for run")]
    public void Bad_input_gets_one_line_and_status_2(string line, string fault)
    {
        var printed = Shell.Run(line);
        printed.Refused(fault);
        Assert.Single(printed.Error.TrimEnd().Split('\n'));
    }

    [Theory]
    [InlineData("<script>", "<script>")]
    [InlineData("[red]", "[red]")]
    [InlineData("a,\"b\"", "\"a,\"\"b\"\"\"")]
    [InlineData("=1+1", "'=1+1")]
    public void A_name_stays_text(string name, string inCsv)
    {
        using var scratch = new Scratch();
        var model = scratch.Write("m.yaml", $$"""
            stations: {'{{name}}': {service: exp(mean=1)}, other: {service: exp(mean=1)} }
            classes: {jobs: {arrival_rate: 0.5, routes: {'{{name}}': other} } }
            """);
        Assert.Contains($"Station {name}", Shell.Run("solve", model).Succeeded().Lines);
        Assert.Contains($"\nwait,,{inCsv},", Shell.Run("solve --format csv", model).Out);
        Assert.Contains(
            Shell.Run("solve --format json", model).Json.GetProperty("metrics").EnumerateArray(), row =>
                row.GetProperty("station").GetString() == name);
        Shell.Run("run --jobs 100 --trace", scratch.PathOf("trace.csv"), model).Succeeded();
        Assert.Contains($",jobs,{inCsv},", File.ReadAllText(scratch.PathOf("trace.csv")));
    }

    [Fact]
    public void Escape_characters_never_reach_the_terminal()
    {
        Assert.StartsWith(@"a\u001b[2Jb\u202e", Shell.Run($"solve {Queue} --set", "name=a\e[2Jb\u202e").Succeeded().Out);
        Shell.Run($"run {Queue} --trace", "\e[2J/trace.csv").Refused(@"\u001b[2J");
    }
}

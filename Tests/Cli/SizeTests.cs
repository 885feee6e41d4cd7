namespace Sojourn.Cli.Tests;

public class SizeTests
{
    private const string Switch =
        "size M/M/c --arrival-rate 10 --service-rate 0.25 --vary servers --target 'wait_tail(0.25) < 1%'";

    [Fact]
    public void It_shows_the_answer_and_one_step_short()
    {
        var printed = Shell.Run(Switch).Succeeded();
        Assert.Equal("The least number of servers that meets wait_tail(0.25) < 0.01 is 54.", printed.Lines[0]);
        Assert.Contains("54 wait_tail(0.25) 0.00957374 met 53 wait_tail(0.25) 0.0145164 missed", printed.Prose);
    }

    [Fact]
    public void Json_is_a_result_with_a_value()
    {
        var printed = Shell.Run($"{Switch} --format json").Succeeded();
        Assert.Equal(54, printed.Json.GetProperty("value").GetInt32());
        Assert.Equal(53, printed.Json.GetProperty("short").GetProperty("value").GetInt32());
        Assert.InRange(Studies.ResultJson.Parse(printed.Out)[Models.Metric.WaitTail(0.25)].Exact.Value, 0.009, 0.01);
        Assert.StartsWith("54,met,wait_tail,0.25,queue,", Shell.Run($"{Switch} --format csv").Lines[1]);
    }

    [Theory]
    [InlineData("M/M/1/K --arrival-rate 125/s --service-rate 500/s --vary capacity --target 'p_block < 1e-6'", "is 10.")]
    [InlineData("M/M/c/c --arrival-rate 10 --service-rate 1 --vary queue.servers --target 'p_block < 1%'", "is 18.")]
    [InlineData("M/M/1 --service-rate 4/s --vary arrival_rate --target 'utilization <= 50%'", "is 2/s.")]
    [InlineData(
        "M/M/1 --arrival-rate 8/s --service 'exp(mean=400B)' --vary speed --target 'utilization <= 50%'",
        "is 51.2 kbit/s.")]
    [InlineData("M/M/1 --arrival-rate 8/s --service 'exp(mean=1s)' --vary speed --target 'utilization <= 50%'", "is 16.")]
    public void The_model_need_not_give_the_key_a_value(string line, string answer) =>
        Assert.Contains(answer, Shell.Run($"size {line}").Succeeded().Prose);

    [Fact]
    public void A_staffing_plan_can_be_pasted_into_a_model()
    {
        using var scratch = new Scratch();
        const string Rest = "  service: exp(mean=1min)";
        const string Rates = "{0h: 2/min, 2h: 5/min, 4h: 1/min, 6h: 2/min, 8h: 5/min, 630min: 1/min}";
        const string Calls = "classes: {calls: {arrival_rate: {every: 14h, from: " + Rates + "}}}";
        var line = "size --vary servers --by-period --target 'p_wait < 30%' --max-jobs 4e5";
        var model = scratch.Write("desk.yaml", $"stations:\n desk:\n{Rest}\n{Calls}");
        var shifts = Shell.Run(line, model).Succeeded().Lines.SkipWhile(text => text != "  servers:").TakeWhile(
            text => text != "");
        var staffed = Models.Model.Parse($"stations:\n desk:\n{string.Join('\n', shifts)}\n{Rest}\n{Calls}");
        Assert.Equal(
            Shell.Run($"{line} --format json", model).Json.GetProperty("value").EnumerateArray()
                .Select(shift => (shift.GetProperty("from").GetDouble(), shift.GetProperty("servers").GetDouble())),
            staffed.Stations[0].Shifts.Steps);
    }

    [Theory]
    [InlineData("--vary servers --target 'sojourn < 0.5'", "cannot be met")]
    [InlineData("--vary servers", "no target")]
    [InlineData("--target 'wait < 1'", "--vary is missing")]
    [InlineData("--vary srvers --target 'wait < 1'", "Did you mean \"servers\"")]
    [InlineData("--vary discipline --target 'wait < 1'", "servers, capacity, speed, arrival_rate")]
    [InlineData("--vary servers=1:5 --target 'wait < 1'", "only the key")]
    [InlineData("--vary speed --by-period --target 'wait < 1'", "plans servers")]
    [InlineData("--vary servers --target wait", "--target: \"wait\" is not a target")]
    public void Bad_questions_are_refused(string options, string fault) =>
        Shell.Run($"size M/M/1 --arrival-rate 0.9 --service-rate 1 {options}").Refused(fault);

    [Fact]
    public void A_stand_in_does_not_hide_the_real_fault()
    {
        Shell.Run("size M/M/1/0 --service 'exp(mean=1s)' --vary arrival_rate --target 'wait < 1s'").Refused("capacity 0");
        Shell.Run("size M/M/c --arrival-rate 1 --vary servers --target 'wait < 1'").Refused("service rate is missing");
    }

    [Fact]
    public void Interrupted_with_nothing_found_it_exits_130() =>
        Assert.Equal(130, Shell.Run(Shell.Split(Switch), new CancellationToken(canceled: true)).Status);
}

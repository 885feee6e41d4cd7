namespace Sojourn.Models.Tests;

public sealed class SavedLogTests : IDisposable
{
    private const string Clean =
        "arrival,duration\n2024-03-13 09:00:00,90\n2024-03-13 09:00:30,1500.5\n2024-03-13 13:01:00,5\n";

    // The log's first day is a Wednesday.
    private const double Nine = 2 * 86400 + 9 * 3600;

    private readonly Scratch _scratch = new();

    [Theory]
    [InlineData("arrival;duration|13.03.2024 09:00:00;90|13.03.2024 09:00:30;1500,5|13.03.2024 13:01:00;5")]
    [InlineData("arrival;duration|13.3.24 9:00;90,0|13.3.24 9:00:30;1.500,5|13.3.24 13:01;5,000")]
    [InlineData("ARRIVAL\tDuration|2024-03-13T09:00:00Z\t90|2024-03-13T09:00:30Z\t1 500,5|2024-03-13T13:01:00Z\t5")]
    [InlineData("Calls, March||Exported,2024-04-01,|id,Arrival Time,Talk (s)|"
        + "1,3/13/2024 9:00 AM,90|,,|2,3/13/2024 9:00:30 AM,\"1,500.5\"||3,3/13/2024 1:01 PM,5")]
    [InlineData("sep=;|\"arrival\";\"duration\"|\"13/03/2024 13:01:00\";\"5\"|"
        + "13/03/2024 09:00:00; 90 |13/03/2024 09:00:30;1500.5;;")]
    [InlineData("ts,duration_ms|1710320400,90000|1710320430,1500500|1710334860,5e3")]
    [InlineData("ts,duration|1710334860000,0:05|1710320430000,25:00.5|1710320400000,1:30")]
    [InlineData("Date,Time,Duration|2024-03-13,09:00,00:01:30|2024-03-13,9:00:30,00:25:00.5|2024-03-13,1:01 pm,00:00:05")]
    [InlineData("day,time,duration|20240313,09:00:00,1m 30s|20240313,09:00:30,PT25M0.5S|20240313,13:01:00,5000ms")]
    [InlineData("arrival,duration|2024-03-13 09:00:00+01:00,90|2024-03-13 08:00:30 UTC,1500.5|2024-03-13 14:01:00 CEST,5")]
    [InlineData("arrival,duration|[13/Mar/2024:09:00:00 -0700],90|"
        + "\"Wed, 13 Mar 2024 16:00:30 GMT\",1500.5|\"March 13, 2024 8:01 PM\",5")]
    [InlineData("arrival;duration|2024-03-13 09:00:00,000;90|20240313T090030;1500.5|2024/03/13 15:01:00 UTC+02:00;5")]
    [InlineData("2024-03-13 09:00:00,90|2024-03-13 09:00:30,1500.5|2024-03-13 13:01:00,5")]
    [InlineData("note,arrival,duration|\"two|lines\",2024-03-13 09:00:00,90|"
        + "\"a \"\"b\"\"\",2024-03-13 09:00:30,1500.5|,2024-03-13 13:01:00,5")]
    [InlineData("arrived,answered,ended|2024-03-13 09:00:00,09:00:10,09:01:40|"
        + "2024-03-13 09:00:30,23:50:00,00:15:00.5|2024-03-13 13:01:00,13:01:00,13:01:05")]
    public void A_log_reads_as_the_clean_one_does(string lines)
    {
        foreach (var newLine in new[] { "\n", "\r\n", "\r" })
            AssertClean(Read(lines.Replace("|", newLine)));
    }

    [Theory]
    [MemberData(nameof(Scratch.Encodings), MemberType = typeof(Scratch))]
    public void Any_usual_encoding_will_do(string encoding) => AssertClean(JobLog.Read(
        _scratch.Save("a.csv", Clean.Replace("duration", "Durée"), Scratch.EncodingOf(encoding)),
        new() { ServiceColumn = "DURÉE" }));

    [Fact]
    public void Ambiguous_dates_are_asked_about_unless_a_later_row_tells()
    {
        const string text = "time\n01/02/2024 00:00\n01/03/2024 00:00\n";
        Refusal.Says("\"01/02/2024 00:00\"|DateOrder day-first", () => Read(text));
        Assert.Equal(29 * 86400, Gap(Read(text, new() { DateOrder = DateOrder.DayFirst })));
        Assert.Equal(86400, Gap(Read(text, new() { DateOrder = DateOrder.MonthFirst })));
        var padding = string.Concat(Enumerable.Repeat("01/04/2024 00:00\n", 500));
        Assert.Equal(86400, Gap(Read(text + padding + "01/13/2024 00:00")));
    }

    [Fact]
    public void Ambiguous_numbers_are_asked_about_unless_a_later_row_tells()
    {
        const string text = "time\twork\n1\t1,250\n2\t900\n";
        Refusal.Says("\"1,250\"|DecimalMark comma", () => Read(text));
        Refusal.Says("\"1.250\"|DecimalMark", () => Read(text.Replace(',', '.').Replace('\t', ';')));
        Assert.Equal(1250, Read(text, new() { DecimalMark = DecimalMark.Point }).Work[0]);
        Assert.Equal(1250, Read(text + "3\t0.5").Work[0]);
        Assert.Equal(1.25, Read(text + "3\t0,5").Work[0]);
        Assert.Equal([0.5, 1.25], Read("time\n0,5\n1,25\n").Times);
    }

    [Fact]
    public void Times_of_day_pass_midnight()
    {
        var log = Read("time\n23:58\n23:59\n00:01\n00:04\n");
        Assert.Equal([0, 60, 180, 360], log.ToReplay().Times);
        Assert.Contains(log.Notes, note => note.Contains("on 2 days"));
        Assert.Equal([0, 60, 180, 360], Read("time\n00:04\n00:01\n23:59\n23:58\n").ToReplay().Times);
        Assert.Contains("2 runs", Assert.Single(Read("time\n08:00\n17:00\n08:30\n16:00\n").Warnings));
    }

    [Fact]
    public void Jobs_that_arrive_together_keep_their_order()
    {
        Assert.Equal([9, 3, 5, 4], Read("time,work\n1,9\n2,4\n1,3\n1,5\n").Work);
        Assert.Equal([9, 3, 5, 4], Read("time,work\n2,4\n1,5\n1,3\n1,9\n").Work);
    }

    [Fact]
    public void Unusable_rows_are_counted_and_the_first_shown_by_line()
    {
        var log = Read($"Title\n\n{Clean}soon,1\n2024-03-13 14:00:00,-2\n\n"
            + "2024-03-13 14:00:00,\n2024-03-13 14:00:00,1,5\n09:00,1\nTotal,7\n");
        Assert.Equal((3, 6, 5), (log.Jobs, log.UnusableRows, log.Faults.Count));
        Assert.Equal(["Line 7", "Line 8", "Line 10", "Line 11", "Line 12"], log.Faults.Select(fault => fault.Split(':')[0]));
        Assert.Contains("\"arrival\" has \"soon\"", Assert.Single(log.Warnings));
    }

    [Fact]
    public void Rows_are_kept_and_classed_by_their_values()
    {
        const string text = "time,site,kind\n3,North,sale\n1,north ,Fault\n2,South,sale\n4,NORTH,SALE\n";
        var log = Read(text, new() { ClassColumn = "3", Where = new Dictionary<string, string> { ["Site"] = "north" } });
        Assert.Equal((3, 1), (log.Jobs, log.FilteredRows));
        Assert.Equal(["Fault", "sale", "sale"], log.Classes.Select(index => log.ClassNames[index]));
        var west = new Dictionary<string, string> { ["site"] = "west" };
        Refusal.Says("No row has \"west\"|\"South\"", () => Read(text, new() { Where = west }));
    }

    [Theory]
    [InlineData("", null, "no rows")]
    [InlineData("time,work\n", null, "no rows")]
    [InlineData("a,b,c\n1,2,3\n", null, "ArrivalColumn|\"a\", \"b\", \"c\"")]
    [InlineData(Clean, "arival", "Did you mean \"arrival\"")]
    [InlineData("time\n45728.92\n45728.93\n", null, "spreadsheet|TimeUnit d")]
    [InlineData("t,t\n1,2\n", "t", "both named")]
    [InlineData("who,time\nAda,1\n", "who", "\"Ada\", which is not a time")]
    [InlineData("time,note\n1,a\n2,5\" disk\n3,b\n4,c\n", null, "line 3|quote")]
    public void A_log_that_cannot_be_used_is_refused(string text, string? arrival, string says) =>
        Refusal.Says(says, () => Read(text, new() { ArrivalColumn = arrival }));

    [Fact]
    public void A_log_past_the_limit_is_refused_before_it_is_parsed() =>
        Refusal.Says("over 3 lines", () => new LogTable(_scratch.Save("a.csv", Clean), mostLines: 3));

    public void Dispose() => _scratch.Dispose();

    private static double Gap(JobLog log) => log.Times[1] - log.Times[0];

    private static void AssertClean(JobLog log)
    {
        Assert.Empty(log.Faults);
        Assert.Equal([Nine, Nine + 30, Nine + 4 * 3600 + 60], log.Times);
        Assert.Equal([90, 1500.5, 5], log.Work);
    }

    private JobLog Read(string text, LogOptions options = null) => JobLog.Read(_scratch.Save("log.csv", text), options);
}

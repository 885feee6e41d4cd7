namespace Sojourn.Models.Tests;

public class ModelFileTests
{
    internal const string Shop = """
        format: 1
        name: Café shop
        stations:
          web:
            servers: 4
            discipline: ps
            service: lognormal(mean=20ms, cv=2)
          db:
            capacity: 50
            service:
              orders: exp(mean=8ms)
        classes:
          orders:
            arrival_rate: 60/s
            enters: web
            routes:
              web: {db: 0.5}
              db: {web: 0.4}
        """;

    [Theory]
    [InlineData("```yaml\n", "\n```\n", "")]
    [InlineData("\r\n~~~\r\n", "\r\n~~~", "")]
    [InlineData("````yaml title=\"shop\"\n", "", "")]
    [InlineData("", "\n```", "")]
    [InlineData("```yaml\n", "\n   ```\n", "")]
    [InlineData("```yml\n", "\n```", "   ")]
    public void A_markdown_fence_is_passed_over_and_lines_keep_their_numbers(string before, string after, string indent)
    {
        var pasted = string.Join('\n', (before + Shop + after).Split('\n').Select(line => indent + line));
        Assert.Equal(4, Model.Parse(pasted).Stations[0].Servers);
        var line = pasted.AsSpan(0, pasted.IndexOf("servers", StringComparison.Ordinal)).Count('\n') + 1;
        Refusal.Says($"line {line},", () => Model.Parse(pasted.Replace("servers: 4", "servers: x")));
    }

    [Fact]
    public void A_fence_inside_a_value_is_text() => Assert.Equal(
        "```", Model.Parse("name: |-\n  ```\nstations: {a: {service_rate: 2}}\nclasses: {b: {arrival_rate: 1}}").Name);

    [Fact]
    public void The_shop_reads_in_seconds()
    {
        var model = Model.Parse(Shop);
        var (web, db, orders) = (model.Stations[0], model.Stations[1], model.Classes[0]);
        Assert.Equal(("Café shop", true), (model.Name, model.InSeconds));
        Assert.Equal((4, Discipline.ProcessorSharing, 50), (web.Servers, web.Discipline, db.Capacity));
        Assert.Equal(0.04, Math.Sqrt(web.Service.Variance), 12);
        Assert.Equal((0.008, 60.0), (db.ServiceByClass["orders"].Mean, orders.ArrivalRate));
        Assert.Equal([0.4], orders.Routes["db"].Probabilities);
    }

    [Fact]
    public void Json_may_be_indented_with_tabs_or_not_at_all()
    {
        const string json = """{"stations":{"\ud83d\ude00\/":{"servers":"inf","service":"exp(rate=2.0)"}},"""
            + """ "classes":{"jobs":{"arrival_rate":1e-06}}}""";
        foreach (var model in new[] { json, json.Replace("{", "{\r\n\t").Replace(":", ":\t") }.Select(Model.Parse))
        {
            Assert.Equal(
                ("😀/", true, 1e-6),
                (model.Stations[0].Name, model.Stations[0].IsDelay, model.Classes[0].ArrivalRate));
        }
    }

    [Theory]
    [MemberData(nameof(Scratch.Encodings), MemberType = typeof(Scratch))]
    public void A_file_reads_the_same_however_it_was_saved(string encoding)
    {
        using var scratch = new Scratch();
        var saved = ModelSource.Load(scratch.Save("a.yaml", Shop.ReplaceLineEndings("\r\n"), Scratch.EncodingOf(encoding)));
        Assert.Equal(ModelSource.Load(scratch.Save("b.yaml", Shop)).Fingerprint, saved.Fingerprint);
        Assert.Equal("Café shop", saved.Build().Name);
    }

    [Fact]
    public void No_break_spaces_are_spaces() =>
        Assert.Equal(4, Model.Parse(Shop.Replace(' ', '\u00A0')).Stations[0].Servers);

    [Fact]
    public void Keywords_take_any_case_and_names_any_script()
    {
        var model = Model.Parse("""
            STATIONS:
              受付: &desk
                Service: EXP(Mean=2MIN)
                Discipline: LIFO_PR
              Касса: {<<: *desk, Capacity: 3, When-Full: BLOCK}
            Classes:
              زبائن: {Arrival-Rate: 6/H, Routes: {受付: {Касса: 25%}}}
            """);
        var till = model.Stations[1];
        Assert.Equal(("Касса", 120, Discipline.LifoPreemptive), (till.Name, till.Service.Mean, till.Discipline));
        Assert.Equal((WhenFull.Block, 0.25), (till.WhenFull, model.Classes[0].Routes["受付"].Probabilities[0]));
    }

    [Fact]
    public void Every_further_key_reaches_the_model()
    {
        var model = Model.Parse("""
            stations:
              a:
                service: const(400B)
                speed: [64kbit/s, 1MB/s]
                join: [1, 1/2]
                patience: const(2min)
                capacity: 9
                retry: const(1h)
                bulk: {size: 3, mode: full}
                initial: 2
              b: {service_rate: 4/s, servers: {every: 1d, from: {"08:30": 3, 18h: 0}}}
            classes:
              x:
                arrival_rate: {every: 12h, from: {0: 1/s, 6h: 0}}
                batch: discrete(values=[1, 3], probs=[0.5, 0.5])
                enters: {policy: shortest-queue, among: [a, b]}
              y: {interarrival: const(5s), sources: 7}
            """);
        var (a, b, x, y) = (model.Stations[0], model.Stations[1], model.Classes[0], model.Classes[1]);
        Assert.Equal(
            [400, 8000, 1e6, 1, 0.5, 120, 3600],
            [a.Service.Mean, .. a.Speed, .. a.Join, a.Patience.Mean, a.Retry.Mean]);
        Assert.Equal((new BulkService(3, BulkMode.Full), 2, 0.25), (a.Bulk, a.Initial, b.Service.Mean));
        Assert.Equal([(0, 0), (30600, 3), (64800, 0)], b.Shifts.Steps);
        Assert.Equal((0.5, 2, RoutingPolicy.ShortestQueue), (x.ArrivalSchedule.Mean, x.Batch.Mean, x.Enters.Policy));
        Assert.Equal((5, 7), (y.Interarrival.Mean, y.Sources));
    }

    [Theory]
    [InlineData("servers: 4", "sevrers: 4", "shop.yaml, line 5, stations.web.sevrers|Did you mean \"servers\"")]
    [InlineData("servers: 4", "servers: 4\n    servers: 5", "line 6|duplicate of that on line 5")]
    [InlineData("servers: 4", "servers: 4\n    Servers: 5", "line 6|given twice")]
    [InlineData("servers: 4", "servers:", "line 5|Found nothing")]
    [InlineData("    servers: 4", "\tservers: 4", "line 5|spaces, not tabs")]
    [InlineData("servers: 4", "servers: *many", "line 5|anchor")]
    [InlineData("format: 1", "format: 2", "line 1|reads format 1")]
    [InlineData("classes:", "jobs:", "line 12|no key \"jobs\"")]
    [InlineData("web: {db: 0.5}", "web: {bd: 0.5}", "shop.yaml, line 17, classes.orders.routes.web.bd|Did you mean \"db\"")]
    [InlineData("web: {db: 0.5}", "web: {db: 0,5}", "line 17|point for decimals")]
    [InlineData("web: {db: 0.5}", "web: [db, web]", "does not say how to choose")]
    [InlineData("orders: exp(mean=8ms)", "{orders: gamma(mean=8ms, cv=1)}", "line 11|a comma|quotes")]
    [InlineData("mean=8ms", "8ms", "line 11|rate or the mean")]
    [InlineData("mean=8ms", "mean=8", "line 11|has no unit")]
    [InlineData("mean=8ms", "mean=8kB", "a speed such as 64kbit/s")]
    [InlineData("60/s", "60/week", "no unit \"week\"")]
    [InlineData("db: {web: 0.4}", "db: {web: 0.4}\n---\nname: Other", "second document")]
    public void A_fault_has_its_file_line_key_and_remedy(string good, string bad, string says)
    {
        using var scratch = new Scratch();
        Refusal.Says(says, () => Model.Load(scratch.Save("shop.yaml", Shop.Replace(good, bad))));
    }

    [Fact]
    public void What_is_no_model_is_refused()
    {
        using var scratch = new Scratch();
        Refusal.Says("not a model", () => Model.Parse(""));
        Refusal.Says("not a model", () => Model.Parse("time,duration\n1,2\n"));
        Refusal.Says("is not text", () => Model.Load(scratch.Save("a.zip", "PK\u0003\u0004\0\0")));
        Refusal.Says("is a folder", () => Model.Load(Path.GetTempPath()));
    }

    [Fact]
    public void Size_nesting_and_aliases_have_limits()
    {
        var doubling = Enumerable.Range(0, 25).Select(i => $"a{i + 1}: &a{i + 1} [*a{i}, *a{i}]\n");
        Refusal.Says("over 16 MB", () => Model.Parse(new string('#', YamlText.MostCharacters + 1)));
        Refusal.Says("over 32 levels", () => Model.Parse(new string('[', 100_000)));
        Refusal.Says("aliases expanded", () => Model.Parse("a0: &a0 1\n" + string.Concat(doubling)));
    }
}

using Sojourn.Engine;

namespace Sojourn.Models.Tests;

public class KendallTests
{
    private const int Inf = Station.Unlimited;
    private static readonly KendallParameters Rates = new(ArrivalRate: "0.9", ServiceRate: "2");

    [Theory]
    [InlineData("M/M", 1, Inf, null, "fcfs")]
    [InlineData("m/m/4/10", 4, 10, null, "fcfs")]
    [InlineData("M/M/∞", Inf, Inf, null, "fcfs")]
    [InlineData("M/M/1/inf/LIFO-PR", 1, Inf, null, "lifo-pr")]
    [InlineData("M/M/1/PS", 1, Inf, null, "ps")]
    [InlineData("M/M/2/5/8/siro", 2, 5, 8, "random")]
    [InlineData(" M / M / 2 / INF / inf ", 2, Inf, null, "fcfs")]
    public void Notation_gives_one_station_and_one_class(
        string text, int servers, int capacity, int? sources, string discipline)
    {
        foreach (var model in new[] { Model.Kendall(text, 0.9, 2), ModelSource.Open(text, Rates).Build() })
        {
            var (queue, jobs) = (Assert.Single(model.Stations), Assert.Single(model.Classes));
            Assert.Equal(
                ("queue", servers, capacity, discipline),
                (queue.Name, queue.Servers, queue.Capacity, queue.Discipline.Name));
            Assert.Equal(("jobs", 0.9, sources), (jobs.Name, jobs.ArrivalRate, jobs.Sources));
            Assert.Equal("exp(rate=2)", queue.Service.ToString());
        }
    }

    [Fact]
    public void A_rate_makes_the_law_of_its_letter()
    {
        Model[] models = [Model.Kendall("D/E3/1", 0.5, 4), ModelSource.Open("d/e3/1", new("0.5", ServiceRate: "4")).Build()];
        foreach (var model in models)
            Assert.Equal("const(2) erlang(k=3, mean=0.25)", $"{model.Classes[0].Interarrival} {model.Stations[0].Service}");
    }

    [Theory]
    [InlineData("MM1", "not Kendall notation|M/M/1")]
    [InlineData("M//1", "not Kendall notation")]
    [InlineData("M/M/1/2/3/4", "not Kendall notation")]
    [InlineData("X/M/1", "\"X\" is not a kind of arrival")]
    [InlineData("M/E0/1", "\"E0\" is not a kind of service")]
    [InlineData("M/M/1.5", "\"1.5\"|whole number")]
    [InlineData("M/M/-1", "\"-1\"")]
    [InlineData("M/M/99999999999", "too many")]
    [InlineData("M/M/1/inf/LIFOO", "Did you mean \"lifo\"")]
    [InlineData("M/M/c", "Set servers=")]
    [InlineData("M/M/1/K", "Set capacity=")]
    [InlineData("M/G/1", "service \"lognormal")]
    [InlineData("H2/M/1", "interarrival \"hyperexp")]
    [InlineData("absent.yaml", "There is no file \"absent.yaml\"")]
    public void Malformed_notation_is_refused(string text, string says) =>
        Refusal.Says(says, () => ModelSource.Open(text, Rates).Build());

    [Theory]
    [InlineData(null, "arrival rate is missing|arrival_rate")]
    [InlineData("-1", "arrival_rate|\"-1\"|above 0")]
    [InlineData("NaN", "arrival_rate|\"NaN\" is not a number")]
    [InlineData("1e999", "not a finite number")]
    [InlineData("0,9", "point for decimals")]
    [InlineData("5/s", "\"5/s\" has a unit, but \"2\" has none")]
    [InlineData("5s", "not a rate")]
    public void A_bad_rate_is_refused(string? rate, string says) =>
        Refusal.Says(says, () => ModelSource.Open("M/M/1", Rates with { ArrivalRate = rate }).Build());

    [Theory]
    [InlineData("M", "erlang(k=1, mean=1)", "const(1)")]
    [InlineData("D", "const(1)", "exp(mean=1)")]
    [InlineData("E3", "erlang(k=3, mean=1)", "erlang(k=2, mean=1)")]
    [InlineData("Ek", "erlang(k=7, mean=1)", "gamma(mean=1, cv=2)")]
    [InlineData("H2", "hyperexp(mean=1, cv=2)", "hyperexp(probs=[0.2, 0.3, 0.5], rates=[1, 2, 3])")]
    [InlineData("PH", "erlang(k=300, mean=1)", "lognormal(mean=1, cv=1)")]
    public void A_law_must_be_of_its_letter(string letter, string fits, string misfits)
    {
        Assert.Equal(1, ModelSource.Open($"M/{letter}/1", new("0.5", Service: fits)).Build().Stations[0].Service.Mean, 12);
        Refusal.Says($"letter is {letter}|Write G", () => ModelSource.Open($"M/{letter}/1", new("0.5", Service: misfits)));
        Refusal.Says($"letter is {letter}", () =>
            Model.Kendall($"M/{letter}/1", Distribution.Exponential(2), Distribution.Parse(misfits)));
    }

    [Fact]
    public void Overrides_fill_in_letters_and_rates()
    {
        var model = ModelSource.Open("M/D/c/c")
            .Set("Servers", "7").Set("arrival_rate", "3/min").Set("service-rate", "1/min").Build();
        Assert.Equal((7, 7), (model.Stations[0].Servers, model.Stations[0].Capacity));
        Assert.Equal(("M/D/7/7", true), (model.Name, model.InSeconds));
        Assert.Equal((0.05, "const(60)"), (model.Classes[0].ArrivalRate, model.Stations[0].Service.ToString()));
    }

    [Fact]
    public void A_rate_and_a_law_for_the_same_thing_are_refused() =>
        Refusal.Says("Pass just one", () => ModelSource.Open("M/M/1", Rates with { Service = "exp(mean=1)" }));

    [Fact]
    public void A_rate_from_code_is_checked() =>
        Refusal.Says("arrival rate is NaN", () => Model.Kendall("M/M/1", double.NaN, 1));
}

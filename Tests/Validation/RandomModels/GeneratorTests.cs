using System.Text.RegularExpressions;
using Sojourn.Models;

namespace Sojourn.Validation.Tests;

public class GeneratorTests
{
    private static readonly Draft[] Drafts = [.. Enumerable.Range(1, 600).Select(number => ModelGenerator.Draw(1, number))];
    private static readonly string[] Files = Array.ConvertAll(Drafts, Rewrite.Plain.Write);

    [Fact]
    public void Every_feature_is_drawn()
    {
        // The first needs code, and no description has the others: formulas derive them.
        var drawn = Drafts.Select(Rewrite.Plain.Read).Aggregate(
            Feature.OwnDiscipline | Feature.NoWaiting | Feature.Feedback | Feature.UnknownArrivals,
            (features, model) => features | model.Features.All);

        Assert.DoesNotContain(Enum.GetValues<Feature>(), feature => !drawn.HasFlag(feature));
    }

    [Fact]
    public void Every_key_and_keyword_is_drawn()
    {
        string[] keys =
        [
            .. ModelReader.StationKeys, .. ModelReader.ClassKeys, .. ModelReader.BulkKeys, .. ModelReader.PolicyKeys,
            .. ModelReader.ScheduleKeys,
        ];
        string[] patterns =
        [
            .. keys.Select(key => $@"\b{key}: "),
            .. Discipline.BuiltIn.Select(discipline => $"discipline: {discipline}\n"),
            .. RoutingPolicy.BuiltIn.Select(policy => $"policy: {policy},"),
            .. Enum.GetNames<BulkMode>().Select(mode => $"mode: {mode}"),
            .. Enum.GetNames<WhenFull>().Except([nameof(WhenFull.Drop)]).Select(rule => $"when_full: {rule}"),
            .. DistributionForm.Names.Select(name => $@"\b{name}\("),
        ];
        var all = string.Concat(Files);

        Assert.DoesNotContain(patterns, pattern => !Regex.IsMatch(all, pattern, RegexOptions.IgnoreCase));
    }

    [Fact]
    public void A_model_depends_on_its_seed_and_number_alone()
    {
        Assert.Equal(Files[41], FileOf(seed: 1, 42));
        Assert.NotEqual(Files[41], FileOf(seed: 2, 42));
        Assert.InRange(Files.Distinct().Count(), 0.95 * Files.Length, Files.Length);
    }

    [Fact]
    public void A_rewrite_changes_times_rates_and_names_and_nothing_else()
    {
        var (station, jobs) = (new StationDraft("s1"), new ClassDraft("c1", isClosed: false));
        (station.Keys["service"], jobs.Keys["arrival_rate"], jobs.Keys["routes"]) =
            ($"erlang(k={3}, mean={new Duration(3)})", $"{new PerTime(0.25)}", $"{{{station}: {{{station}: {0.1}}}}}");
        var draft = new Draft(new Dice(1, 1, ""), richness: 1, isLattice: false);
        draft.Stations.Add(station);
        draft.Classes.Add(jobs);

        Assert.Equal(
            """
            stations:
              zone 9:
                service: erlang(k=3, mean=0.3)
            classes:
              zone 9:
                arrival_rate: 2.5
                routes: {zone 9: {zone 9: 0.1}}

            """.ReplaceLineEndings("\n"),
            new Rewrite("") { Scale = (1, 10), Renames = true }.Write(draft));
    }

    private static string FileOf(long seed, int number) => Rewrite.Plain.Write(ModelGenerator.Draw(seed, number));
}

using System.Reflection;
using Sojourn.Engine;
using Sojourn.Models;
using Sojourn.Models.Tests;
using Sojourn.Reports;
using Sojourn.Studies;
using Sojourn.Validation;

namespace Sojourn.Docs.Tests;

/// <summary>The libraries as a user's program sees them, with no access to their internals.</summary>
public class SurfaceTests
{
    private static readonly Model Queue = Model.Kendall("M/M/1", arrivalRate: 1, serviceRate: 2);

    [Fact]
    public void No_name_stands_in_two_namespaces_that_a_user_has_open()
    {
        string[] implicitUsings =
        [
            "System", "System.Collections.Generic", "System.IO", "System.Linq", "System.Net.Http", "System.Threading",
            "System.Threading.Tasks",
        ];
        var system = Directory.GetFiles(Path.GetDirectoryName(typeof(object).Assembly.Location), "System.*.dll")
            .Where(file => !file.Contains(".Native."))
            .SelectMany(file => Assembly.Load(Path.GetFileNameWithoutExtension(file)).ExportedTypes)
            .Where(type => implicitUsings.Contains(type.Namespace));
        var ours = new[] { typeof(Simulation), typeof(Model), typeof(Solution), typeof(Sweep), typeof(Lessons) }
            .SelectMany(type => type.Assembly.ExportedTypes);

        var homes = ours.Concat(system).Where(type => !type.IsNested)
            .ToLookup(type => type.Name.Split('`')[0], type => type.Namespace);

        Assert.Equal(["System"], homes["Comparison"]);
        Assert.DoesNotContain(ours, type => homes[type.Name.Split('`')[0]].Distinct().Count() > 1);
    }

    [Fact]
    public void A_result_reads_as_a_line_for_each_row()
    {
        Assert.Equal(
            ["wait at queue: exact 0.5 (M/M/1)", "occupancy(1) at queue: exact 0.25 (M/M/1)", "by formula"],
            Queue.Solve().ToResult(Metric.Wait, Metric.Occupancy(1)).ToString().Split(Environment.NewLine));
        Assert.Matches(
            @"^wait at queue: [\d.]+ \([\d.]+ to [\d.]+\), exact 0.5 \(M/M/1\), agrees\s+"
            + @"[\d,]+ jobs from seed 1, 95% intervals, agrees$",
            Queue.Run(new() { Metrics = [Metric.Wait] }).ToString());
    }

    [Fact]
    public void Only_agreement_passes_a_users_test()
    {
        Queue.Run().AssertAgrees();
        Assert.Contains("too uncertain", Failure(Queue.Run(new() { Jobs = 500 })));
        Assert.Contains("no verdict", Failure(Queue.Simulate()));

        static string Failure(Result result) => Assert.Throws<AgreementException>(result.AssertAgrees).Message;
    }

    [Fact]
    public void Code_has_overrides_and_units_as_the_command_line_does()
    {
        var path = Repository.PathOf("Examples/Models/call-centre.yaml");
        var loaded = Model.Load(path, ("servers", "14"), ("patience", "none"));
        var built = new ModelBuilder { InSeconds = true }.Station(loaded.Stations[0]).Class(loaded.Classes[0]).Build();

        Assert.Equal((14, null), (loaded.Stations[0].Servers, loaded.Stations[0].Patience));
        Assert.Equal("s", built.Solve().ToResult(Metric.Wait).TimeUnit);
    }
}

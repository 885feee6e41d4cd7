using Sojourn.Engine;
using Sojourn.Models;

namespace Sojourn.Validation.Tests;

public class ClassOccupancyTests
{
    [Fact]
    public void A_class_at_a_constant_server_does_not_get_the_occupancy_of_all_jobs()
    {
        var solution = new Model(
            [new Station("queue", Distribution.Constant(1))],
            [new JobClass("a") { ArrivalRate = 0.2 }, new JobClass("b") { ArrivalRate = 0.3 }]).Solve();

        Near.Equal(0.5, solution[Metric.ArrivalOccupancy(0)]);
        Near.Equal(0.5, solution[Metric.Wait, jobClass: "a"]);
        Assert.Null(solution.Find(Metric.ArrivalOccupancy(0), jobClass: "a"));
    }
}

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
        const string json = """{"stations":{"\ud83d\ude00\/":{"servers":"inf","service":"exp(rate=2.0)"}},"classes":{"jobs":{"arrival_rate":1e-06}}}""";
        foreach (var model in new[] { json, json.Replace("{", "{\r\n\t").Replace(":", ":\t") }.Select(Model.Parse))
            Assert.Equal(("😀/", true, 1e-6), (model.Stations[0].Name, model.Stations[0].IsDelay, model.Classes[0].ArrivalRate));
    }
}

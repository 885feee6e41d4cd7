namespace Sojourn.Models.Tests;

public class OverrideTests
{
    [Theory]
    [InlineData("stations.repair.servers")]
    [InlineData("Repair.Servers")]
    public void A_key_may_leave_out_its_section(string key) =>
        Assert.Equal(5, Example("repair-shop").Set(key, "5").Build().Stations[1].Servers);

    [Fact]
    public void A_bare_key_goes_to_the_only_place_that_takes_it()
    {
        Assert.Equal(30, Example("repair-shop").Set("population", "30").Build().Classes[0].Population);
        Assert.Null(Example("call-centre").Set("patience", "none").Build().Stations[0].Patience);
        var feedback = Example("feedback").Set("routes.first.second", "0.25").Build();
        Assert.Equal([0.25], feedback.Classes[0].Routes["first"].Probabilities);
    }

    [Fact]
    public void A_number_and_a_schedule_replace_each_other()
    {
        var steady = Example("help-desk").Set("servers", "9").Build().Stations[0];
        Assert.Equal((9, null), (steady.Servers, steady.Shifts));
        Assert.Equal(11, Example("help-desk").Set("servers.from.8h", "11").Build().Stations[0].Shifts.ValueAt(9 * 3600));
        var gateway = Example("gateway").Set("servers", "{every: 2h, from: {0h: 2, 1h: 4}}").Build();
        Assert.Equal(3, gateway.Stations[0].Shifts.Mean);
    }

    [Fact]
    public void A_new_rate_keeps_the_shape_of_the_law()
    {
        var assembly = Example("assembly-line").Set("press.service_rate", "2/s").Build();
        Assert.Equal("erlang(k=4, mean=0.5)", assembly.Stations[0].Service.ToString());
    }

    [Fact]
    public void A_priority_model_can_be_compared_with_fcfs() =>
        Assert.Equal(Discipline.Fcfs, Example("clinic").Set("doctors.discipline", "fcfs").Build().Stations[1].Discipline);

    [Theory]
    [InlineData("servers", "2", "matches 2 keys|stations.repair.servers, stations.testing.servers")]
    [InlineData("stations.repiar.servers", "2", "Did you mean \"repair\"")]
    [InlineData("repiar.servers", "2", "Did you mean \"repair\"")]
    [InlineData("repair.server", "2", "Did you mean \"servers\"")]
    [InlineData("stations.repair", "2", "a whole station")]
    [InlineData("repair.servers", "0", "repair.servers=0: Station \"repair\" has servers 0")]
    [InlineData("repair.servers", "two", "repair.servers=two|not a number")]
    public void A_bad_override_is_refused(string key, string value, string says) =>
        Refusal.Says(says, () => Example("repair-shop").Set(key, value).Build());

    private static ModelSource Example(string name) => ModelSource.Open(Repository.PathOf($"Examples/Models/{name}.yaml"));
}

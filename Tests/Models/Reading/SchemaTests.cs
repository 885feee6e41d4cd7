using System.Globalization;
using System.Text.Json;
using Json.Schema;

namespace Sojourn.Models.Tests;

public class SchemaTests
{
    private static readonly string Text = File.ReadAllText(Repository.PathOf("docs/model.schema.json"));
    private static readonly JsonSchema Schema = JsonSchema.FromText(Text);

    [Theory]
    [MemberData(nameof(Repository.ExampleModels), MemberType = typeof(Repository))]
    public void The_examples_are_valid(string file) =>
        Assert.True(IsValid(File.ReadAllText(Repository.PathOf($"Examples/Models/{file}"))));

    [Theory]
    [InlineData("servers: 4", "server: 4")]
    [InlineData("servers: 4", "servers: 0")]
    [InlineData("servers: 4", "servers: 1.5")]
    [InlineData("servers: 4", "servers: {every: 24h}")]
    [InlineData("format: 1", "format: 2")]
    [InlineData("discipline: ps", "discipline: fair")]
    [InlineData("capacity: 50", "bulk: {size: 2}")]
    [InlineData("exp(mean=8ms)", "8ms")]
    [InlineData("exp(mean=8ms)", "poisson(mean=8ms)")]
    [InlineData("60/s", "-60/s")]
    [InlineData("arrival_rate: 60/s", "priority: 0")]
    [InlineData("enters: web", "population: 3")]
    [InlineData("db: 0.5", "db: 1.5")]
    [InlineData("{db: 0.5}", "{policy: best, among: [db]}")]
    public void The_schema_and_the_reader_refuse_the_same_faults(string good, string bad)
    {
        Assert.True(IsValid(ModelFileTests.Shop));
        var text = ModelFileTests.Shop.Replace(good, bad);
        Assert.False(IsValid(text));
        Assert.Throws<ModelException>(() => Model.Parse(text));
    }

    [Theory]
    [InlineData("discipline: ps", "discipline: PS")]
    [InlineData("discipline: ps", "discipline: lifo_pr")]
    [InlineData("capacity: 50", "capacity: .inf")]
    [InlineData("capacity: 50", "capacity: Unlimited")]
    [InlineData("capacity: 50", "capacity: 1_000")]
    [InlineData("capacity: 50", "bulk: {Size: 2, mode: FULL}")]
    [InlineData("db", "2")]
    [InlineData("web", "1")]
    [InlineData("format: 1", "format: 1.0")]
    [InlineData("stations:", "Stations:")]
    [InlineData("arrival_rate", "arrival-rate")]
    [InlineData("exp(mean=8ms)", "Exp (mean=8ms)")]
    [InlineData("db: 0.5", "db: 5e1 %")]
    [InlineData("{db: 0.5}", "{policy: Round_Robin, among: db}")]
    public void The_schema_accepts_what_the_reader_does(string usual, string other)
    {
        Assert.Contains(usual, ModelFileTests.Shop);
        var text = ModelFileTests.Shop.Replace(usual, other);
        Model.Parse(text);
        Assert.True(IsValid(text));
    }

    [Fact]
    public void The_schema_has_the_readers_words()
    {
        var root = JsonElement.Parse(Text);
        JsonElement Properties(string name) => root.GetProperty("$defs").GetProperty(name).GetProperty("properties");
        static IEnumerable<string> Keys(JsonElement keys) => keys.EnumerateObject().Select(key => key.Name).Order();

        Assert.Equal(ModelReader.ModelKeys.Order(), Keys(root.GetProperty("properties")));
        Assert.Equal(ModelReader.StationKeys.Order(), Keys(Properties("station")));
        Assert.Equal(ModelReader.ClassKeys.Order(), Keys(Properties("class")));
        Assert.Equal(LogKeys.ReplayKeys.Order(), Keys(Properties("log")));
        Assert.Equal(
            Discipline.BuiltIn.SelectMany(discipline => discipline.Aliases.Prepend(discipline.Name)),
            Properties("station").GetProperty("discipline").GetProperty("anyOf")[0].GetProperty("enum")
                .Deserialize<string[]>());
        Assert.All(DistributionForm.Names, name => Assert.Matches($"[(|]{name}[|)]", Text));
    }

    private static bool IsValid(string yaml) =>
        Schema.Evaluate(JsonSerializer.SerializeToElement(AsJson(YamlText.Parse(yaml, "")))).IsValid;

    private static object AsJson(Node node) =>
        node.Entries?.ToDictionary(entry => entry.Key, entry => AsJson(entry.Value))
        ?? node.Items?.Select(AsJson).ToList()
        ?? (double.TryParse(node.Text, CultureInfo.InvariantCulture, out var number) ? (object)number : node.Text);
}

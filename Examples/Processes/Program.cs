using Sojourn.Examples;

var examples = new Dictionary<string, Action>
{
    ["bank"] = Bank.Run,
    ["machine-shop"] = MachineShop.Run,
    ["fuel-depot"] = FuelDepot.Run,
    ["producer-consumer"] = ProducerConsumer.Run,
    ["fork-join"] = ForkJoin.Run,
};

if (args is not [var name] || !examples.TryGetValue(name, out var run))
{
    Console.Error.WriteLine($"Name one example: {string.Join(", ", examples.Keys)}.");
    return 2;
}

run();
return 0;

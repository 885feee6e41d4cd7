namespace Sojourn.Engine.Tests;

public class StockTests : Script
{
    [Fact]
    public void Small_amounts_that_would_fit_do_not_overtake_large_ones()
    {
        var tank = new Container(Sim, capacity: 10, level: 4);
        foreach (var (time, amount) in new[] { (0, -6), (1, -1), (2, 7), (3, 1), (4, -2) })
            At(time, () => Move(amount));
        At(5, async () => Log(await tank.Put(1).Within(1)));
        Expect("False@6");
        Assert.Equal((3, 2, 4), (tank.GetQueue.Count, tank.PutQueue.Count, tank.Level));

        async SimProcess Move(int amount) => await (amount > 0 ? tank.Put(amount) : tank.Get(-amount));
    }

    [Fact]
    public void A_put_lets_a_get_through_which_lets_a_put_through()
    {
        var tank = new Container(Sim, capacity: 10, level: 4);
        At(0, async () => Log(await tank.Get(8).Within(9)));
        At(2, async () => await Sim.All(tank.Put(5), tank.Put(9)));
        Sim.Run(4);
        Expect("True@2");
        Assert.Equal((10, 2), (tank.Level, tank.GetQueue.Wait.Mean));
        Assert.Equal(0.7, tank.Utilization, 1e-15);
    }

    [Fact]
    public void Rounding_neither_blocks_a_get_nor_leaves_a_negative_level()
    {
        var tank = new Container(Sim, capacity: 1);
        At(0, async () =>
        {
            for (var i = 0; i < 10; i++)
                await tank.Put(0.1);
            await tank.Get(1);
            Log(tank.Level);
        });
        Expect("0@0");
    }

    [Fact]
    public void An_amount_that_can_never_fit_is_refused()
    {
        Refused<ArgumentOutOfRangeException>(
            "amount is 11|\"tank\" (10)", () => new Container(Sim, 10, name: "tank").Get(11));
        Refused<ArgumentOutOfRangeException>("amount is -1", () => new Container(Sim).Put(-1));
        Refused<ArgumentOutOfRangeException>("level is 3", () => _ = new Container(Sim, 2, 3));
        Refused<ArgumentOutOfRangeException>("capacity is 0", () => _ = new Store<int>(Sim, 0));
    }

    [Fact]
    public void A_full_store_holds_up_its_producer()
    {
        var store = new Store<int>(Sim, capacity: 2);
        At(0, async () =>
        {
            for (var item = 1; item <= 4; item++)
                await store.Put(item);
            Log("done");
        });
        Do(1, () => Assert.False(store.TryPut(9)));
        At(2, async () => Log(await store.Get()));
        Do(4, () => Log(store.TryGet(out var item) ? item : 0));
        Expect("1@2 2@4 done@4");
        Assert.Equal([3, 4], store.Items);
        Assert.Equal((1, 1, 1), (store.Utilization, store.PutQueue.Wait.Mean, store.PutQueue.Length.Mean));
    }

    [Fact]
    public void A_priority_store_gives_the_least_first_and_equals_in_order()
    {
        var store = new Store<(int Rank, int Id)>(Sim, order: Comparer<(int Rank, int)>.Create((x, y) => x.Rank - y.Rank));
        var (random, expected) = (new Random(1), new List<(int Rank, int Id)>());
        for (var id = 0; id < 3000; id++)
        {
            expected.Add((random.Next(20), id));
            store.TryPut(expected[^1]);
            if (id % 3 == 0 && store.TryGet(out var least))
                Assert.True(least == expected.Min() && expected.Remove(least));
        }

        Assert.Equal(expected.Order(), store.Items);
    }

    [Fact]
    public void A_choosy_get_holds_up_no_other()
    {
        var store = new Store<int>(Sim);
        At(0, async () => Log($"big {await store.Get(item => item > 5)}"));
        At(0, async () => Log($"even {await store.Get(item => item % 2 == 0)}"));
        foreach (var (time, item) in new[] { 1, 2, 3, 4, 8 }.Index())
            Do(time + 1, () => store.TryPut(item));
        At(6, async () => Log($"three {await store.Get(item => item == 3)}"));
        Expect("even 2@2 big 8@5 three 3@6");
        Assert.Equal([1, 4], store.Items);
        Assert.Equal((0, 0), (store.GetQueue.Count, store.GetQueue.Abandoned));
    }
}

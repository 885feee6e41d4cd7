namespace Sojourn.Engine.Tests;

public class BankTests
{
    [Fact]
    public void Each_customer_of_the_bank_leaves_when_the_workload_recursion_says()
    {
        var sim = new Simulation(seed: 42);
        var tellers = new Resource(sim, capacity: 2);
        var gaps = sim.Stream("arrivals");
        var work = sim.Stream("service");
        var stay = new Tally();

        sim.Start(Arrivals());
        sim.Run(until: 10_000);

        var (twin, expected, free) = (new Simulation(seed: 42), new Tally(), new double[2]);
        for (var time = 0.0; (time += twin.Stream("arrivals").Exponential(2)) <= 10_000; Array.Sort(free))
        {
            free[0] = Math.Max(free[0], time) + twin.Stream("service").Exponential(3);
            if (free[0] <= 10_000)
                expected.Add(free[0] - time);
        }

        Assert.Equal(expected.Count, stay.Count);
        Assert.Equal(expected.Mean, stay.Mean, 1e-9);
        Assert.Equal(expected.Max, stay.Max, 1e-9);

        async SimProcess Arrivals()
        {
            while (true)
            {
                await sim.Delay(gaps.Exponential(mean: 2));
                sim.Start(Customer());
            }
        }

        async SimProcess Customer()
        {
            var arrived = sim.Now;
            using (await tellers.Acquire())
                await sim.Delay(work.Exponential(mean: 3));
            stay.Add(sim.Now - arrived);
        }
    }
}

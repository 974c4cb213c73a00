namespace Till;

internal sealed record Order(string Customer, string Article, int Count);

internal sealed class Parcel(int weight)
{
    public int Weight { get; } = Desk.Weigh(weight);
}

internal static class Desk
{
    public static Task TakeAsync()
    {
        Func<Order> create = () => new Order("Ann Example", "Teapot", 2);
        Handle(create(), "short");
        return Task.CompletedTask;
    }

    public static int Weigh(int weight) => weight;

    private static void Handle(Order order, string note)
    {
        Func<int> next = () => Price(order, note);
        Predicate<int> isCheap = price => price < 5;
        isCheap(next());
    }

    private static int Price(Order order, string note) => Pack(order) + note.Length;

    private static int Pack(Order order) => new Parcel(order.Count).Weight;
}

using Till;

await (args[0] switch
{
    "log" => Journal.WriteAsync(),
    "print" => Receipt.PrintAsync(),
    "order" => Desk.TakeAsync(),
    _ => Books.QueryAsync(),
});

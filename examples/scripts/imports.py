import csv


def read_prices(path, currency):
    prices = {}
    with open(path, newline="", encoding="utf-8-sig") as source:
        for row in csv.DictReader(source, delimiter=";"):
            if row["currency"] != currency:
                continue
            prices[row["sku"].strip()] = float(row["price"])
    return dict(sorted(prices.items()))


def read_weights(file_name, unit):
    weights = {}
    with open(file_name, newline="", encoding="utf-8-sig") as sheet:
        for line in csv.DictReader(sheet, delimiter=";"):
            if line["unit"] != unit:
                continue
            weights[line["sku"].strip()] = float(line["weight"])
    return dict(sorted(weights.items()))
